migrate:
  batch: 500
