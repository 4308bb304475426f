_('Tag it');
_('Open');
_('Size');
_('Hello {name}');
_('<b>Now</b>');
