# Edit this file while the shop runs. A good edit is served at once, and a bad one (try `discount: lots`) is refused.
greeting: Welcome to ${STORE:-the shop}
discount: 10
prices:
  tea: 4
  cake: 6.5
database:
  url: postgres://shop:${DB_PASSWORD}@localhost/shop
  maxConns: 20
