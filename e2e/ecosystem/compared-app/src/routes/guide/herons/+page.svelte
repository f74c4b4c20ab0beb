<h1>Herons</h1>
<p>They stand on one leg.</p>
