-- iffe for Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/, and have iffe-lsp on PATH.
-- The server's settings go in vim.g.iffe, such as { config = true, report = 'build/report.json' }.
local group = vim.api.nvim_create_augroup('iffe', {})

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = group,
  pattern = { '*.iffe', '*.iff', '*/features/*' },
  callback = function(event)
    local path = vim.api.nvim_buf_get_name(event.buf)
    if path:match('%.iffe?$') or path:match('/features/[%l%d_][^/.]*$') then
      vim.bo[event.buf].filetype = 'iffe'
    end
  end,
})

local client
vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = 'iffe',
  callback = function(event)
    vim.bo[event.buf].commentstring = '# %s'
    vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
    local config = {
      name = 'iffe',
      cmd = { 'iffe-lsp', '--stdio' },
      root_dir = vim.fn.getcwd(),
      init_options = vim.g.iffe,
      on_attach = function(_, buffer)
        if vim.fn.has('nvim-0.10') == 1 then vim.lsp.inlay_hint.enable(true, { bufnr = buffer }) end
      end,
    }
    if vim.lsp.start then -- since 0.8
      vim.lsp.start(config)
    else
      client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
      if client then vim.lsp.buf_attach_client(event.buf, client) end
    end
  end,
})
