_('Invoice')
