<p>slug</p>
