---
# A comment
title: "Apps from $5" # and another
note: |
  Two lines
  of text
logLevel: 'warn'
ratio: 0.0
offset: 0
timeout: 1m30s
delay: ${DELAY:-5s}
body: 1.5KiB
data:
host: localhost
admin: admin@example.com
tags: [a, b]
peers:
  - host: a
  - { host: b, port: 81 }
quotas:
  ann: 1
database:
  url: postgres://app:${DB_PASSWORD}@${DB_HOST:-db}/app

serve:
  port: 80
