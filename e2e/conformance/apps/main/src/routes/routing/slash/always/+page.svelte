<h1>Always</h1>
