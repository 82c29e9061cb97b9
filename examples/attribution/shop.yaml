logLevel: warn
apiToken: example-token
