_('Invoice'); _('Paid')
