_('Invoice')
_('Cancel')
