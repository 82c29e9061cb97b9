database:
  host: 127.0.0.1
  port: ${PGPORT}
  database: postgres
  user: ${vault:database/creds/shop#username}
  password: ${vault:database/creds/shop#password}
