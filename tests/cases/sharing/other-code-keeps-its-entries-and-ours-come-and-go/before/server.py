_('Invoice %s')
_('Cancel')
