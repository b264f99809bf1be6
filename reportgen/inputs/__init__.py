"""Lists, TOML, units and names in; a checked Case and the Catalog out."""
