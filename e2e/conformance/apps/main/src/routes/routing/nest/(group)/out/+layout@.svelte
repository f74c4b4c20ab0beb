<section id="out"><slot /></section>
