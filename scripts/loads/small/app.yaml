debug: true
database:
  host: localhost
  maxConns: 20
