<!-- eslint-disable-next-line no-undef -- sveltekit-autoimport adds the import. -->
<Counter />
