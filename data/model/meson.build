model_resources = gnome.compile_resources('model-resources', 'model.gresource.xml',
  c_name: 'aus_model',
)
