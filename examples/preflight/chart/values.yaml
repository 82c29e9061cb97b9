image: shop:1.0.0
profile: prod,eu
port: 8080
# These become /etc/shop/config.yaml.
settings:
  serve:
    logLevel: warn
