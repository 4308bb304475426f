import {t} from '@lingui/core/macro';
import {Select, Trans} from '@lingui/react/macro';
<Trans>Kept <>lost</></Trans>;
<Select value={g} female="She" other="They" />;
t('Not a tag');
t({message: text});
// lingui-set contxt="menu"
t({id: 'a', message: 'One'});
t({id: 'a', message: 'Two'});
