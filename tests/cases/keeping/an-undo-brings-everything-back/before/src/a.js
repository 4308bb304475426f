_('Delete file');
ngettext('One cat', 'Cats', n);
_('Dog');
