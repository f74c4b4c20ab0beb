<script>
	import { mode, ModeWatcher, toggleMode } from 'mode-watcher';
</script>

<ModeWatcher />
<button onclick={toggleMode}>{mode.current}</button>
