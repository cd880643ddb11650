-- Drives the language server from a real editor, and writes what it saw as JSON to $SEEN.
local seen = {}

local function wait_for_marks(count)
  vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 20)
  return vim.tbl_map(function(diagnostic)
    local line = vim.api.nvim_buf_get_lines(0, diagnostic.lnum, diagnostic.lnum + 1, true)[1]
    return line:sub(diagnostic.col + 1, diagnostic.end_col)
  end, vim.diagnostic.get(0))
end

local function ask(method, line, character, more)
  local position = { line = line, character = character }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  local answers = vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", params, more or {}), 60000)
  return select(2, next(answers)).result
end

local function run()
  local client = vim.lsp.start_client({
    name = "specproof",
    cmd = vim.fn.json_decode(vim.env.SERVER),
    root_dir = vim.fn.getcwd(),
  })
  vim.cmd("edit content/_index.md")
  vim.lsp.buf_attach_client(0, client)
  seen.opened = wait_for_marks(1)

  vim.api.nvim_buf_set_lines(0, 1, 2, true, { '{"name": "Zoë 😀", "role": "admn", "adress": {"city": "A"}}' })
  seen.unsaved = wait_for_marks(2)

  local line = { start = { line = 1, character = 0 }, ["end"] = { line = 1, character = 0 } }
  for left = 1, 0, -1 do
    local actions = ask("textDocument/codeAction", 1, 0, { range = line, context = { diagnostics = {} } })
    vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
    wait_for_marks(left)
  end
  seen.fixed = vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
  seen.hover = ask("textDocument/hover", 1, 3).contents.value
  seen.completion = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion", 1, 1))
  seen.definition = vim.fn.fnamemodify(vim.uri_to_fname(ask("textDocument/definition", 0, 20).uri), ":.")
  seen.status = ask("textDocument/codeLens", 0, 0)[1].command.title
end

local ok, failure = pcall(run)
if not ok then seen.failure = tostring(failure) end
vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.SEEN)
vim.cmd("qall!")
