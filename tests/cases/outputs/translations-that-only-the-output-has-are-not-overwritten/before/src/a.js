_('Door');
_('Key');
