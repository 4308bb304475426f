_('Garden settings');
