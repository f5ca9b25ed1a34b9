schema_resources = gnome.compile_resources('schema-resources', 'schema.gresource.xml',
  c_name: 'aus_schema',
)
