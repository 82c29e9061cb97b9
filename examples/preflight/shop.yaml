database:
  maxConns: 5
