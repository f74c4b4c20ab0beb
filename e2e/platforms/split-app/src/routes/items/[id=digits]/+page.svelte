<p>item</p>
