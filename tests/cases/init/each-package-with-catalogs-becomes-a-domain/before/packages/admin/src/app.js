_('Users');
