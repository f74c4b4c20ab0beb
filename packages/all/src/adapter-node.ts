export { default, type NodeAdapterOptions } from '@kitlib/adapter-node';
