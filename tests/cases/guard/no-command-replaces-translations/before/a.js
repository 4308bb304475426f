_('Door');
