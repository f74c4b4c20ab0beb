<h1>Fonts</h1>

<style>
	@font-face {
		font-family: Face;
		src: url('$lib/face.woff2');
	}

	h1 {
		font-family: Face;
	}
</style>
