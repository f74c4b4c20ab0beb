<p>size</p>
