catalogs = i18n.gettext('lotwright', preset: 'glib', args: ['--add-location=file',
  '--add-comments=Translators'])[0]
