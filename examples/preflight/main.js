import { load } from 'varve';
import config from './shop.config.js';

const settings = await load(config, { exitOnError: true });
console.log(settings.command, settings.masked);
