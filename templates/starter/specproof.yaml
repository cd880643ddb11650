# yaml-language-server: $schema=node_modules/specproof/config.schema.json

# Every setting is optional. The schema above describes them all, for your editor too.

# The name of the site. It defaults to the title of the front page.
# title: My specification

# The GitHub repository, for the "edit this page" links.
# repository: https://github.com/OWNER/NAME

# Problems to accept for now, as "specproof check --write-baseline FILE" lists them.
# baseline: specproof-baseline.json

# Each diagnostic code can be an error, a warning or off.
severity:
  unknown-key: warning
