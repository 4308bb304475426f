_('Bell');
_('Open the door');
_('Zoo');
