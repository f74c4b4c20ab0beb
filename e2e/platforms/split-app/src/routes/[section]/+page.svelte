<p>section</p>
