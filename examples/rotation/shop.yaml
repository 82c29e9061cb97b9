database:
  user: ${vault:database/creds/shop#username}
  password: ${vault:database/creds/shop#password}
