timeout: 1m
database:
  host: localhost
