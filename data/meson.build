subdir('model')
subdir('schema')

schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')

install_data('icons' / app_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)

install_data('icons' / app_id + '-symbolic.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/symbolic/apps',
)

manual = files('auscult.1')
install_man(manual, 'auscult-cli.1')

# AppStream takes only web addresses for screenshots. Without one, they are commented out.
metainfo_template = files(app_id + '.metainfo.xml.in')
screenshots_url = get_option('screenshots_url')

metainfo = i18n.merge_file(
  input: configure_file(
    input: metainfo_template,
    output: '@PLAINNAME@',
    configuration: {
      'SCREENSHOTS_URL': screenshots_url,
      'IF_URL': screenshots_url == '' ? '<!--' : '',
      'END_IF_URL': screenshots_url == '' ? '-->' : '',
    },
  ),
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)

desktop_file =  i18n.merge_file(
  type: 'desktop',
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)
