import {__} from './own';
__('From a wrapper');
