<h1>Otters</h1>
<p>They hold hands as they sleep.</p>
<a href="/guide/herons">Herons</a>
