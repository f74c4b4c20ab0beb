<h1>One</h1>
<a href="two">two</a>
