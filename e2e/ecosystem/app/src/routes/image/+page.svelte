<enhanced:img src="$lib/photo.jpg" alt="A teal field" />
