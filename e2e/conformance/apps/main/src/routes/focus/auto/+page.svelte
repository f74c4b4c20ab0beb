<button>first</button>
<!-- svelte-ignore a11y_autofocus -->
<input id="auto" autofocus />
