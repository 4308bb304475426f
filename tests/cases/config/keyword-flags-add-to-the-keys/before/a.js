tr('One');
say('Two');
