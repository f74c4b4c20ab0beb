<h1>Shell</h1>

<style>
	@font-face {
		font-family: Face;
		src: url('$lib/face.woff2');
	}

	h1 {
		color: rgb(0, 0, 200);
	}
</style>
