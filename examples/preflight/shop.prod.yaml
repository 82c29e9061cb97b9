database:
  maxConns: 40
