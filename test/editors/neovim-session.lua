-- Edits features/net as a person would, and writes what Neovim shows to seen.json.
local seen = {}

local function await_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no diagnostics came')
end

local function ask(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000)))
  return assert(response.result, method)
end

local function at(line, character)
  return { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
end

local function session()
  vim.g.iffe = { report = 'report.json' }
  seen.filetypes = {}
  for _, name in ipairs({ 'a.iffe', 'b.iff', 'features/run.sh', 'features/net' }) do
    vim.cmd('edit ' .. name)
    seen.filetypes[name] = vim.bo.filetype
  end
  await_diagnostics(2)
  seen.diagnostic = vim.diagnostic.get(0)[1]
  seen.servers = #vim.lsp.get_active_clients()

  local here = at(1, 5)
  local params = { textDocument = here.textDocument, range = { start = here.position, ['end'] = here.position }, context = { diagnostics = {} } }
  vim.lsp.util.apply_workspace_edit(ask('codeAction', params)[1].edit, 'utf-16')
  await_diagnostics(0)

  seen.hover = ask('hover', at(1, 5)).contents.value
  vim.lsp.util.jump_to_location(ask('definition', at(2, 8))[1], 'utf-16')
  seen.cursor = vim.api.nvim_win_get_cursor(0)
  seen.answer = ask('hover', at(5, 5)).contents.value
  local renaming = vim.tbl_extend('error', at(3, 1), { newName = 'CAN_POLL' })
  vim.lsp.util.apply_workspace_edit(ask('rename', renaming), 'utf-16')
  vim.lsp.util.apply_text_edits(ask('formatting', vim.lsp.util.make_formatting_params()), vim.api.nvim_get_current_buf(), 'utf-16')
  vim.cmd('write')
end

local ok, message = pcall(session)
if not ok then seen.error = message end
vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
vim.cmd('qall!')
