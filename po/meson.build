translations = i18n.gettext('auscult', preset: 'glib')
