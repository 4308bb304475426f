show(_('Bus'), _('Door'));
