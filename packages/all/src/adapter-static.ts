export { default, type StaticAdapterOptions } from '@kitlib/adapter-static';
