__('One<br>Two');
