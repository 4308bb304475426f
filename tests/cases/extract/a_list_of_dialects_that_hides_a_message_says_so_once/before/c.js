__('Lime');
