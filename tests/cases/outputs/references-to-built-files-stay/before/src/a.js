__('Cart');
