_('Door');
_('Key');
_('Bell');
